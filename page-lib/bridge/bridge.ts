// The page's side of the protocol. Until a panel asks, it says hello once and keeps a backlog.
import { stringify } from "../../shared/json.js";
import {
  type Command,
  type Commands,
  type PageMessages,
  PROTOCOL_VERSION,
  type RewindRequest,
  type Tagged,
} from "../../shared/protocol.js";
import { bytesOf } from "../../shared/snapshot/size.js";
import { getLogger } from "../core/get-logger.js";
import { scopeOfOlderRecord } from "../core/older-copies.js";
import { flow, state } from "../core/state.js";
import { now } from "../host/clock.js";
import { Timer } from "../host/tasks.js";
import type { Observer } from "../types/observer.js";
import { describeLayer, safeName, watchTree } from "./describe.js";
import { routeOf } from "./encode.js";
import { HiddenCalls } from "./hidden-calls.js";
import { canLink, isInForeignPage, type Link, openLink } from "./link.js";
import { BATCH_ENTRIES, DEFAULT_BACKLOG, type Entry, Outbox } from "./outbox.js";
import { applyRedaction, applyRules, type RuleLayers } from "./rules.js";
import { RunLog } from "./run-log.js";

const BATCH_DELAY_MS = 10;
const TREE_INTERVAL_MS = 250;
/** A stack trace costs many times a record, so in a flood only some get a call site. */
const LOCATIONS_PER_INTERVAL = 250;
const MARKER_BYTES = 1000;

function createBridge(): Observer {
  const outbox = new Outbox();
  const panels = new Map<string, [Commands["settings"], RuleLayers]>();
  const runLog = new RunLog();
  let hiddenCalls: HiddenCalls | undefined;
  let link: Link | undefined;
  const isOnByDefault = !isInForeignPage();
  let enabled = isOnByDefault;
  let isListening = false;
  let isLeaving = false;
  let locations = LOCATIONS_PER_INTERVAL;
  /** Set while a panel is listening. */
  let treeChanges: ReturnType<typeof watchTree> | undefined;
  const treeTimer = new Timer(sendTree);
  const batchTimer = new Timer(sendRecords);

  const send = (message: Tagged<PageMessages>): void =>
    link?.send(stringify({ ...message, source: state.id }));
  function hello(): void {
    // A page that logs nothing should not pay for setting up redaction.
    const key = link && (link.key === "top" ? link.key : safeName(link.key));
    if (key) send({ type: "hello", version: PROTOCOL_VERSION, key, enabled });
  }

  const syncRedaction = (): void => applyRedaction([...panels.values()].map(([own]) => own));

  function syncKeeping(): void {
    const isWanted = [...panels.values()].some(([{ rewind }]) => rewind);
    if (!isWanted) hiddenCalls = void hiddenCalls?.stop();
    else hiddenCalls ??= new HiddenCalls(() => outbox.last);
  }

  function sendTree(): void {
    const changes = treeChanges?.();
    if (changes) send({ type: "tree", ...changes, kept: hiddenCalls?.describe() });
    const runs = treeChanges && runLog.take();
    if (runs) send({ type: "runs", ...runs });
    locations = LOCATIONS_PER_INTERVAL;
    if (treeChanges) treeTimer.start(TREE_INTERVAL_MS);
  }

  function sendRecords(): void {
    batchTimer.stop();
    for (let batch; treeChanges && (batch = outbox.nextBatch(isLeaving));) link?.send(batch);
    if (isLeaving) send({ type: "bye", last: outbox.last });
  }

  function push(entry: Entry): void {
    const waiting = outbox.push(entry);
    if (isLeaving || (treeChanges && waiting % BATCH_ENTRIES === 0)) sendRecords();
    else if (treeChanges) {
      batchTimer.start(BATCH_DELAY_MS);
      treeTimer.start(TREE_INTERVAL_MS);
    }
  }

  function detach(panel: string): void {
    const [, layers] = panels.get(panel) ?? [];
    if (!layers) return;
    panels.delete(panel);
    if (!panels.size) {
      treeTimer.stop();
      treeChanges = undefined;
      outbox.confirmed = Infinity;
      outbox.trim();
    }
    applyRules(layers, []);
    syncKeeping();
    syncRedaction();
  }

  function obey(command: Command): void {
    if (command.type === "discover") {
      isLeaving = false;
      return hello();
    }
    if (!enabled) return;
    switch (command.type) {
      case "settings": {
        const layers: RuleLayers = panels.get(command.panel)?.[1] ?? new Map();
        outbox.hold();
        panels.set(command.panel, [command, layers]);
        applyRules(layers, command.rules);
        syncKeeping();
        syncRedaction();
        return sendTree();
      }
      case "attach":
        if (!panels.has(command.panel)) return;
        outbox.resume(command.after);
        runLog.sendAgain();
        treeChanges = watchTree();
        sendTree();
        return sendRecords();
      case "ack":
        if (command.upTo > outbox.confirmed) outbox.confirmed = Math.min(command.upTo, outbox.last);
        return sendRecords();
      case "detach":
        return detach(command.panel);
      case "leave":
        isLeaving = true;
        sendTree();
        return sendRecords();
      case "call": {
        const { call, service, request } = command;
        state.services
          .get(service)?.(request)
          .then(
            (value) => send({ type: "result", call, value }),
            (error: unknown) => send({ type: "result", call, error: safeName(String(error)) }),
          );
      }
    }
  }

  const observer: Observer = {
    record(record, destinations, outcomes, scope = scopeOfOlderRecord(record, flow.scope), kept) {
      if (!enabled) return;
      push({
        item: record,
        route: routeOf(destinations, outcomes),
        scopes: scope?.path,
        kept,
        level: record.level,
        bytes: bytesOf(record),
        sentAs: undefined,
      });
    },
    run(run) {
      if (enabled) runLog.add(run);
    },
    marker(marker, layer) {
      if (panels.size && (layer.rule?.temporary ?? !layer.rule)) {
        const item = { marker, time: now(), layer: describeLayer(layer) };
        push({ item, level: 0, bytes: MARKER_BYTES, sentAs: undefined });
      }
    },
    wantsLocation: () => panels.size > 0 && locations-- > 0,
    configure(options) {
      outbox.backlog = options.backlog ?? outbox.backlog;
      outbox.trim();
      if (enabled === (enabled = options.enabled ?? enabled)) return;
      for (const panel of panels.keys()) detach(panel);
      outbox.clear();
      runLog.clear();
      if (isListening) hello();
      else startListening();
    },
    reset() {
      getLogger();
      if (!panels.size) outbox.clear();
      observer.configure({ enabled: isOnByDefault, backlog: DEFAULT_BACKLOG });
      syncRedaction();
    },
  };

  function receive(text: string): void {
    try {
      const command = JSON.parse(text) as Command;
      if ((command.to ?? state.id) === state.id) obey(command);
    } catch {
      // A malformed command must not break the page.
    }
  }

  function startListening(): void {
    isListening = true;
    openLink((opened) => {
      link = opened;
      hello();
    }, receive);
  }

  state.services.set("rewind", async (request): Promise<unknown> => {
    // The panel places hidden calls among the records, so it must have those first.
    sendRecords();
    return hiddenCalls?.answer(request as RewindRequest);
  });
  if (enabled) startListening();
  return observer;
}

/** The first copy of the library on a page runs the bridge for all. A server has none. */
export function startBridge(): void {
  getLogger();
  if (canLink()) state.observer ??= createBridge();
}
