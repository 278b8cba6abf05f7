import { STANDARD_LEVELS } from "../../../../shared/levels.js";
import type {
  HandlerInfo,
  KeptInfo,
  LayerInfo,
  LoggerInfo,
  Rule,
  TreeGlobals,
  WireRun,
} from "../../../../shared/protocol.js";
import { readScope } from "../records/entry.js";
import { bag, count, flag, list, loggerName, optional, text, time } from "../untrusted.js";

function readHandler(json: unknown): HandlerInfo {
  const { id, name, level, filters, failure } = bag(json);
  return {
    id: count(id),
    name: text(name),
    level: count(level),
    filters: list(filters, text),
    failure: optional(failure, text),
  };
}

export function readLogger(json: unknown): LoggerInfo {
  const logger = bag(json);
  return {
    name: loggerName(logger.name),
    level: count(logger.level),
    isLevelSet: flag(logger.isLevelSet),
    disabled: flag(logger.disabled),
    propagate: logger.propagate !== false,
    handlers: list(logger.handlers, readHandler),
    filters: list(logger.filters, (each) => ({
      filter: text(bag(each).filter),
      inherit: flag(bag(each).inherit),
    })),
    emitted: count(logger.emitted),
    hidden: count(logger.hidden),
    filtered: count(logger.filtered),
  };
}

function readSetting(
  json: unknown,
): Pick<Rule, "logger" | "level" | "force" | "disabled" | "propagate" | "handlerLevel"> {
  const setting = bag(json);
  return {
    logger: loggerName(setting.logger),
    level: optional(setting.level, count),
    force: optional(setting.force, flag),
    disabled: optional(setting.disabled, flag),
    propagate: optional(setting.propagate, flag),
    handlerLevel: optional(setting.handlerLevel, count),
  };
}

function readRule(json: unknown): Rule {
  const rule = bag(json);
  return {
    ...readSetting(rule),
    id: text(rule.id),
    handlerId: optional(rule.handlerId, count),
    temporary: flag(rule.temporary),
    until: optional(rule.until, time),
    count: optional(rule.count, count),
    url: optional(rule.url, text),
    scope: optional(rule.scope, text),
  };
}

export function readLayer(json: unknown): LayerInfo {
  const layer = bag(json);
  return {
    ...readSetting(layer),
    source: layer.source === "panel" || layer.source === "scope" ? layer.source : "override",
    order: count(layer.order),
    label: optional(layer.label, text),
    handler: optional(layer.handler, readHandler),
    retuned: optional(layer.retuned, readHandler),
    filter: optional(layer.filter, text),
    started: time(layer.started),
    active: flag(layer.active),
    conditional: flag(layer.conditional),
    condition: optional(layer.condition, text),
    rule: optional(layer.rule, readRule),
  };
}

export function readGlobals(json: unknown): TreeGlobals {
  const globals = bag(json);
  const levels = list(globals.levels, (each) => ({
    name: text(bag(each).name, 40),
    value: count(bag(each).value),
    // A colour goes into a style, where `url()` would make a request.
    color: /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl|oklch)a?\([\d\s.,%/]+\))$/i.exec(
      text(bag(each).color),
    )?.[0],
  }));
  return {
    levels: levels.length ? levels : STANDARD_LEVELS,
    disable: count(globals.disable),
    fallback: optional(globals.fallback, readHandler) ?? null,
    layers: list(globals.layers, readLayer, 1000),
    scopes: list(globals.scopes, text, 200),
    services: list(globals.services, text),
    redacting: globals.redacting !== false,
  };
}

export function readKept(json: unknown): KeptInfo {
  const { calls, since, dropped, skipped } = bag(json);
  return {
    calls: count(calls),
    since: optional(since, time),
    dropped: count(dropped),
    skipped: count(skipped),
  };
}

export function readRun(json: unknown): WireRun {
  const { scopes, start, duration, outcome, fields } = bag(json);
  return {
    scopes: list(scopes, readScope, 50),
    start: time(start),
    duration: optional(duration, (ms) => (typeof ms === "number" ? time(ms * 1000) / 1000 : 0)),
    outcome: outcome === "ok" || outcome === "failed" ? outcome : undefined,
    // The run book checks and bounds them.
    fields,
  };
}
