// The `compress` option. A collector that cannot take gzip must not cost any record, so until it has
// accepted one compressed request, an answer that gzip could explain is checked with a plain one.
import type { Answer } from "../host/request.js";
import { isCrossOrigin } from "./cors.js";
import type { Dialect } from "./verdict.js";

const isSuccess = ({ status }: Answer): boolean => status >= 200 && status < 300;

/** Gives nothing where the platform cannot compress. */
export async function gzip(body: Blob): Promise<Blob | undefined> {
  try {
    const compressed = body.stream().pipeThrough(new CompressionStream("gzip"));
    return new Blob([await new Response(compressed).arrayBuffer()]);
  } catch {
    return undefined;
  }
}

export class Compression {
  isOn: boolean;
  #hasWorked = false;
  readonly #url: URL;
  readonly #dialect: Dialect;
  readonly #report: (problem: string) => void;

  constructor(isOn: boolean, url: URL, dialect: Dialect, report: (problem: string) => void) {
    this.isOn = isOn;
    this.#url = url;
    this.#dialect = dialect;
    this.#report = report;
  }

  /** The answer that counts: that to the compressed request, or that to a plain one after it. */
  async check(compressed: Answer, sendPlain: () => Promise<Answer>): Promise<Answer> {
    this.#hasWorked ||= isSuccess(compressed);
    if (this.#hasWorked || !this.#mayBeCause(compressed.status)) return compressed;
    const plain = await sendPlain();
    if (isSuccess(plain) || (plain.status && !compressed.status)) {
      this.isOn = false;
      this.#report(
        compressed.status
          ? `sends uncompressed, because the collector answered ${compressed.status} to gzip`
          : "sends uncompressed, because the collector's CORS preflight does not allow Content-Encoding",
      );
    }
    return plain;
  }

  #mayBeCause(status: number): boolean {
    if (!status) return isCrossOrigin(this.#url);
    return status === 415 || (status < 500 && !!this.#dialect.mayBlameRecord?.(status));
  }
}
