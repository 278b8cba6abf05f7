// The page's side of the protocol. Until a panel asks, it says hello once and keeps a backlog.
import { stringify } from "../../shared/json.js";
import { ERROR } from "../../shared/levels.js";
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
import { encodeCalls, HiddenCalls } from "./hidden-calls.js";
import { canLink, isInForeignPage, type Link, openLink } from "./link.js";
import { BATCH_ENTRIES, DEFAULT_BACKLOG, type Entry, Outbox } from "./outbox.js";
import { applyRedaction, applyRules, type RuleLayers } from "./rules.js";
import { RunLog } from "./run-log.js";

const BATCH_DELAY_MS = 10;
const TREE_INTERVAL_MS = 250;
/** A stack trace costs many times a record, so in a flood only some get a call site. */
const LOCATIONS_PER_INTERVAL = 250;
/**
 * In each interval this many are sent without waiting for a batch, so that they are in the panel if
 * the next line stops in the debugger or leaves the page.
 */
const RECORDS_AT_ONCE = 20;
const ERRORS_AT_ONCE = 20;
/** The panel asks for the trails of further errors, at its own pace. */
const ERRORS_WITH_TRAIL = 3;
const MARKER_BYTES = 1000;

function createBridge(): Observer {
  const outbox = new Outbox();
  const panels = new Map<string, [Commands["settings"], RuleLayers]>();
  const runLog = new RunLog();
  let hiddenCalls: HiddenCalls | undefined;
  let watch: Commands["watch"] = {};
  /** Whether the app has asked for hidden calls to be kept. */
  let alwaysKeeps = false;
  let link: Link | undefined;
  const isOnByDefault = !isInForeignPage();
  let enabled = isOnByDefault;
  let isListening = false;
  let isLeaving = false;
  // These three count within one interval of the tree.
  let locationsTaken = 0;
  let recordsLogged = 0;
  let errorsLogged = 0;
  /** Set while a panel is listening. */
  let treeChanges: ReturnType<typeof watchTree> | undefined;
  const treeTimer = new Timer(sendTree);
  const batchTimer = new Timer(sendRecords);

  const send = (message: Tagged<PageMessages>): boolean | void =>
    link?.send(stringify({ ...message, source: state.id }));
  function hello(): void {
    // A page that logs nothing should not pay for setting up redaction.
    const key = link && (link.key === "top" ? link.key : safeName(link.key));
    if (key) send({ type: "hello", version: PROTOCOL_VERSION, key, enabled });
  }

  const syncRedaction = (): void => applyRedaction([...panels.values()].map(([own]) => own));

  function syncKeeping(): void {
    const isWanted =
      enabled && (alwaysKeeps || watch.rewind || [...panels.values()].some(([own]) => own.rewind));
    if (!isWanted === !hiddenCalls) return;
    hiddenCalls?.stop();
    hiddenCalls = isWanted
      ? new HiddenCalls((call) => {
          call.after = outbox.last;
          noteActivity();
        })
      : undefined;
    // Every logger's count of kept calls starts again.
    treeChanges &&= watchTree();
  }

  /** With no panel attached, the timer runs only after the app has logged. */
  function noteActivity(): void {
    if (treeChanges || watch.panel) treeTimer.start(TREE_INTERVAL_MS);
  }

  function sendTree(): void {
    // Firefox ends the content script of an updated extension without a word. The answer comes
    // within the call, so neither a breakpoint nor a throttled timer can be mistaken for silence.
    if (watch.panel && send({ type: "check" }) === false) obey({ type: "watch" });
    const changes = treeChanges?.();
    if (changes) send({ type: "tree", ...changes, kept: hiddenCalls?.describe(changes.loggers) });
    const runs = treeChanges && runLog.take();
    if (runs) send({ type: "runs", ...runs });
    locationsTaken = recordsLogged = errorsLogged = 0;
    if (treeChanges) treeTimer.start(TREE_INTERVAL_MS);
  }

  function sendRecords(): void {
    batchTimer.stop();
    for (let batch; treeChanges && (batch = outbox.nextBatch(isLeaving));) link?.send(batch);
    if (isLeaving) send({ type: "bye", last: outbox.last });
  }

  function push(entry: Entry): void {
    const waiting = outbox.push(entry);
    noteActivity();
    if (!treeChanges && !isLeaving) return;
    const isUrgent =
      entry.level < ERROR ? recordsLogged++ < RECORDS_AT_ONCE : errorsLogged++ < ERRORS_AT_ONCE;
    if (isLeaving || isUrgent || waiting % BATCH_ENTRIES === 0) sendRecords();
    else batchTimer.start(BATCH_DELAY_MS);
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
    // It is sent only once, so it is noted even while the app refuses panels.
    if (command.type === "watch") {
      if (!command.panel) detach(watch.panel as string);
      watch = command;
      return syncKeeping();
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
      const trail = record.level >= ERROR && hiddenCalls?.keepTrail(record.name);
      // The page may be gone, or paused, before the panel could ask for it.
      if (trail && treeChanges && watch.rewind && errorsLogged < ERRORS_WITH_TRAIL)
        send({ type: "trail", ...encodeCalls(trail), before: outbox.last + 1 });
      push({
        item: record,
        route: routeOf(destinations, outcomes),
        scopes: scope?.path,
        kept,
        level: record.level,
        bytes: bytesOf(record),
        number: 0,
        sentAs: undefined,
      });
    },
    run(run) {
      if (enabled) runLog.add(run);
    },
    marker(marker, layer) {
      if (panels.size && (layer.rule?.temporary ?? !layer.rule)) {
        const item = { marker, time: now(), layer: describeLayer(layer) };
        push({ item, level: 0, bytes: MARKER_BYTES, number: 0, sentAs: undefined });
      }
    },
    wantsLocation: () =>
      !!(panels.size || watch.rewind) && locationsTaken++ < LOCATIONS_PER_INTERVAL,
    configure(options) {
      outbox.backlog = options.backlog ?? outbox.backlog;
      outbox.trim();
      alwaysKeeps = options.rewind ?? alwaysKeeps;
      const wasEnabled = enabled;
      enabled = options.enabled ?? enabled;
      syncKeeping();
      if (enabled === wasEnabled) return;
      for (const panel of panels.keys()) detach(panel);
      outbox.clear();
      runLog.clear();
      if (isListening) hello();
      else startListening();
    },
    reset() {
      getLogger();
      if (!panels.size) outbox.clear();
      observer.configure({ enabled: isOnByDefault, backlog: DEFAULT_BACKLOG, rewind: false });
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
