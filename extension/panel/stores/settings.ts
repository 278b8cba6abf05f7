import { isWithin } from "../../../shared/logger-names.js";
import type { Commands, Rule } from "../../../shared/protocol.js";
import { monotonic } from "../host.js";
import { newId } from "../model/page/requests.js";
import type { Source } from "../model/page/source.js";
import { mayReceive, type SecretText } from "../model/settings/secret-texts.js";
import {
  isFromLaterRelease,
  originKey,
  readOriginSettings,
  withVersion,
} from "../model/settings/stored.js";
import type { Frame, PanelPort } from "../port.js";
import { Revision, Store } from "../reactive.js";
import type { Notices } from "./notices.js";
import type { PreferenceStore } from "./preferences.js";

export type RuleSpec = Omit<Rule, "id" | "temporary">;

/** A larger difference between the two clocks means that the wall clock has been set. */
const CLOCK_SLACK_MS = 1000;

interface PlacedRule {
  rule: Rule;
  origin: string;
  target: string;
  /** Set for a rule that ends with this page load. */
  sourceId?: string;
  /** The rule's `until` on the monotonic clock. */
  endsAt?: number;
}

interface SettingFields {
  keys: string[];
  /** Each goes only to the origin that it was typed for, and is never saved or stashed. */
  literals: SecretText[];
  /** Whether the levels shown were saved by an earlier visit, until the user changes one. */
  isRestored: boolean;
}

interface SettingsNeeds {
  port: Pick<PanelPort, "name" | "load" | "save" | "identifyPage">;
  preferences: Pick<PreferenceStore, "rewind">;
  notices: Notices;
  /** Told of every change, so that the pages can be sent it. */
  onChange: () => void;
  /** Told when more of a logger may have been let through, once the page has the setting. */
  onLevel: (source: Source, logger: string) => void;
}

/** What the user has set in the panel: levels, overrides, and additions to redaction. */
export class Settings extends Store<SettingFields> {
  #rules: PlacedRule[] = [];
  readonly #rulesRevision = new Revision();
  readonly #loading = new Map<string, Promise<void>>();
  readonly #savable = new Set<string>();

  constructor(private readonly needs: SettingsNeeds) {
    super({ keys: [], literals: [], isRestored: false });
  }

  /** The text of each of `literals`. */
  get secretTexts(): string[] {
    return this.literals.map(({ text }) => text);
  }

  #changed(): void {
    this.#rulesRevision.publishNow();
    this.needs.onChange();
  }

  #warn(problem: string): void {
    this.needs.notices.tell(problem, true);
  }

  /** Never rejects. */
  restore(frame: Frame): Promise<void> {
    const loading = this.#loading.get(frame.origin) ?? this.#load(frame);
    this.#loading.set(frame.origin, loading);
    return loading;
  }

  async #load({ origin, isPrivate }: Frame): Promise<void> {
    try {
      const stored = await this.needs.port.load(originKey(origin));
      if (isFromLaterRelease(stored)) {
        return this.#warn(
          `The settings for ${origin} are from a later Logtree. They are kept, but not used.`,
        );
      }
      const { levels, keys } = readOriginSettings(stored);
      for (const { target, ...level } of levels)
        this.#rules.push({ origin, target, rule: { id: newId(), ...level } });
      this.write({
        keys: [...new Set([...this.keys, ...keys])],
        isRestored: this.isRestored || levels.length > 0,
      });
      // Every sandboxed frame on the web has the origin "null".
      if (!isPrivate && origin !== "null") this.#savable.add(origin);
      this.#changed();
    } catch (error) {
      this.#warn(`Settings cannot be saved here: ${String(error)}`);
    }
  }

  #save(origins: Iterable<string | undefined> = this.#savable): void {
    this.#changed();
    for (const origin of origins) {
      if (origin === undefined || !this.#savable.has(origin)) continue;
      const levels = this.#rules
        .filter((placed) => placed.origin === origin && !placed.rule.temporary)
        .map(({ target, rule: { logger, level = 0, force = false } }) => ({
          target,
          logger,
          level,
          force,
        }));
      const value =
        levels.length || this.keys.length ? withVersion({ levels, keys: this.keys }) : null;
      this.needs.port
        .save(originKey(origin), value)
        .catch((error: unknown) => this.#warn(`Settings were not saved: ${String(error)}`));
    }
  }

  #placedIn(source: Source): PlacedRule[] {
    return this.#rules.filter(
      ({ origin, target, sourceId = source.id }) =>
        origin === source.frame?.origin && target === source.key && sourceId === source.id,
    );
  }

  rulesOf(source: Source): Rule[] {
    this.#rulesRevision.track();
    return this.#placedIn(source).map(({ rule }) => rule);
  }

  levelOf(source: Source, logger: string): Rule | undefined {
    return this.rulesOf(source).find((rule) => !rule.temporary && rule.logger === logger);
  }

  /** With `isForNextLoad`, only what may outlive this page load and touch the disk. */
  commandFor(source: Source, isForNextLoad: boolean): Commands["settings"] {
    const literals = this.literals.filter(
      (literal) => !isForNextLoad && mayReceive(source.frame, literal),
    );
    return {
      panel: this.needs.port.name,
      rules: this.#placedIn(source).flatMap(({ rule, sourceId }) =>
        isForNextLoad && sourceId ? [] : rule,
      ),
      keys: this.keys,
      literals: literals.map(({ text }) => text),
      rewind: this.needs.preferences.rewind,
    };
  }

  #add(source: Source, rule: Omit<Rule, "id">, sourceId?: string): string {
    const id = newId();
    this.#rules.push({
      rule: { id, ...rule },
      origin: source.frame?.origin ?? "",
      target: source.key,
      sourceId,
      endsAt: rule.until && monotonic() + rule.until - Date.now(),
    });
    return id;
  }

  #remove(rules: readonly Rule[]): void {
    this.#rules = this.#rules.filter(({ rule }) => !rules.includes(rule));
  }

  /** `undefined` removes the setting. With `force`, it replaces the settings below it too. */
  setLevel(source: Source, logger: string, level: number | undefined, force = false): void {
    const isReplaced = (rule: Rule): boolean =>
      !rule.temporary &&
      (force && level !== undefined ? isWithin(rule.logger, logger) : rule.logger === logger);
    this.#remove(this.rulesOf(source).filter(isReplaced));
    if (level !== undefined) this.#add(source, { logger, level, force });
    this.write({ isRestored: false });
    this.#save([source.frame?.origin]);
    this.needs.onLevel(source, logger);
  }

  /** Returns the rule's id. One with no time, count or condition lasts until reload. */
  addOverride(source: Source, spec: RuleSpec): string {
    const hasEnd = spec.until || spec.count || spec.url || spec.scope;
    const id = this.#add(source, { ...spec, temporary: true }, hasEnd ? undefined : source.id);
    this.#changed();
    // One that counts or has a condition is about what is still to come.
    if (spec.level && !spec.count && !spec.url && !spec.scope)
      this.needs.onLevel(source, spec.logger);
    return id;
  }

  cancel(isCancelled: (rule: Rule) => boolean): void {
    const cancelled = this.#rules.filter(({ rule }) => isCancelled(rule));
    this.#remove(cancelled.map(({ rule }) => rule));
    if (cancelled.length)
      this.#save(new Set(cancelled.flatMap(({ rule, origin }) => (rule.temporary ? [] : origin))));
  }

  /** Ends the rules whose time is up, and keeps the others' `until` true to the wall clock. */
  expire(): void {
    for (const { rule, endsAt } of this.#rules) {
      if (endsAt === undefined) continue;
      const left = endsAt - monotonic();
      const until = Math.round(Date.now() + left);
      if (left <= 0) this.cancel((each) => each === rule);
      else if (Math.abs(until - (rule.until ?? 0)) > CLOCK_SLACK_MS) {
        rule.until = until;
        this.#changed();
      }
    }
  }

  /** Keeps what remains of a counted rule, so that a reload does not start it again. */
  noteProgress(reported: Rule): void {
    const { rule } = this.#rules.find((placed) => placed.rule.id === reported.id) ?? {};
    if (!rule?.count || reported.count === undefined || reported.count >= rule.count) return;
    rule.count = reported.count;
    if (!rule.count) this.#remove([rule]);
    this.#changed();
  }

  /** Clears the redacted keys, and the levels and overrides of the sources' origins. Secret texts stay. */
  resetAll(sources: readonly Source[]): void {
    const origins = new Set(sources.map(({ frame }) => frame?.origin));
    this.#rules = this.#rules.filter(({ origin }) => !origins.has(origin));
    const { keys } = this;
    this.write({ isRestored: false, keys: [] });
    // Keys are saved for every origin that the panel has seen.
    this.#save(keys.length ? this.#savable : origins);
    if (keys.length) this.#tellOfRemoval(keys);
  }

  /** Redacts the values under this key, in the held records and in the page. */
  addKey(key: string): void {
    this.setKeys([...this.keys, key]);
    this.needs.notices.tell(
      `Values under "${key}", and under names that end with that word, are now redacted.`,
    );
  }

  removeKey(key: string): void {
    this.setKeys(this.keys.filter((other) => other !== key));
    this.#tellOfRemoval([key]);
  }

  #tellOfRemoval(keys: string[]): void {
    const what = keys.length > 1 ? `these ${keys.length} keys` : `"${keys[0]}"`;
    this.needs.notices.tell(
      `The panel no longer redacts ${what} in new records. Values that it has already redacted do not come back.`,
    );
  }

  setKeys(keys: string[]): void {
    this.write({ keys: [...new Set(keys)] });
    this.#save();
  }

  /** The panel redacts the text at once, and the page as soon as the browser has said which it is. */
  async addLiteral(text: string): Promise<void> {
    const literal: SecretText = { text };
    this.setLiterals([...this.literals, literal]);
    const page = await this.needs.port.identifyPage().catch(() => null);
    if (!page)
      return this.#warn("The page could not be reached, so only this panel redacts that text.");
    this.setLiterals(this.literals.map((each) => (each === literal ? { text, ...page } : each)));
  }

  setLiterals(literals: SecretText[]): void {
    this.write({ literals });
    this.#changed();
  }
}
