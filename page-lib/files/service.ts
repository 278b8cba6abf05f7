import type { FilesRequest } from "../../shared/protocol.js";
import { state } from "../core/state.js";
import { deleteLogFile, listLogFiles, readPiece } from "./manage.js";

const PIECE_BYTES = 1024 * 1024;

export function offerFilesToPanel(): void {
  state.services.set("files", async (given) => {
    const request = given as FilesRequest;
    if (request.action === "list") return listLogFiles();
    if (request.action === "read") return readPiece(request.name, request.offset, PIECE_BYTES);
    if (request.action === "delete") return deleteLogFile(request.name);
    throw new Error("This version of the library does not know that request.");
  });
}
