// The state of the language server: the open documents, and the latest analysis of each file that has a `@cli`.
// An edit only marks analyses as stale. They are made again one at a time, so that requests are answered in between.
import { setImmediate } from "node:timers/promises";
import { tidy } from "../../model/diagnostic.ts";
import { checkOutputNames } from "../../placement.ts";
import { openDisk } from "../../project/disk.ts";
import type { Disk, Observations } from "../../project/disk.ts";
import { openSyntaxTrees } from "../../project/syntax-trees.ts";
import type { Request } from "../../pipeline.ts";
import { createRequest } from "../../request.ts";
import type { Settings } from "../../request.ts";
import { analyze, placeDiagnostic } from "./analysis.ts";
import type { Analysis, FileDiagnostic } from "./analysis.ts";
import { withOpenDocuments } from "./editor-disk.ts";
import { changesSources, findSources, packageFolderOf, workingDirectoryOf } from "./sources.ts";
import type { Sources } from "./sources.ts";

/** The paths in the settings are relative to each folder of the workspace. All others are absolute. */
export class Workspace {
  readonly #settings: Settings;
  readonly #onCrash: (source: string, cause: unknown) => void;
  readonly #texts = new Map<string, string>();
  readonly #trees = openSyntaxTrees();
  readonly #analyses = new Map<string, Analysis>();
  /** The sources whose analysis is still true. */
  readonly #current = new Set<string>();
  #folders: readonly string[] = [];
  #saved = openDisk();
  #disk: Disk | undefined;
  #sources: Sources | undefined;
  #lastEdited: string | undefined;
  /** The analyses under way. One waits only while the compiler is first imported. */
  #running: Promise<void> = Promise.resolve();

  constructor(settings: Settings, onCrash: (source: string, cause: unknown) => void) {
    this.#settings = settings;
    this.#onCrash = onCrash;
  }

  /** The saved files with the open documents over them. */
  get disk(): Disk {
    return (this.#disk ??= {
      ...withOpenDocuments(this.#saved, this.#texts),
      reuseParsed: this.#trees.reuse,
    });
  }

  /** What has been read from the real disk since it last changed. */
  get observed(): Observations {
    return this.#saved.observed;
  }

  setFolders(folders: readonly string[]): void {
    this.#folders = folders;
    this.diskChanged();
  }

  diskChanged(): void {
    this.#saved = openDisk();
    this.#disk = this.#sources = undefined;
    if (this.#current.size > 0) this.#trees.prune();
    this.#current.clear();
  }

  /** Records that a document was opened or edited, or with no text that it was closed. */
  setText(file: string, text: string | undefined): void {
    const before = this.disk.readText(file);
    if (this.#texts.has(file) !== (text !== undefined)) this.#disk = this.#sources = undefined;
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text);
    this.#lastEdited = file;

    const after = this.disk.readText(file);
    if (before === after) return;
    // A file that comes or goes may be what an import of any CLI was looking for.
    if (before === undefined || after === undefined || changesSources(before, after)) {
      this.#sources = undefined;
      this.#current.clear();
    }
    for (const source of this.#current)
      if (this.#analyses.get(source)?.dependencies.has(file) !== false) this.#current.delete(source);
  }

  /** A request to read from this file, as the command would make it. */
  requestFor(file: string): Request {
    const { disk } = this;
    const augmentations = this.#findSources().augmentations;
    const cwd = workingDirectoryOf(disk, this.#folders, file);
    return createRequest(disk, cwd, { ...this.#settings, paths: [file, ...augmentations] });
  }

  /** The stale source to analyze next. It is urgent if its CLIs read the file that was edited last. */
  nextStale(): { source: string; isUrgent: boolean } | undefined {
    const stale = this.#staleSources();
    const edited = this.#lastEdited;
    const urgent =
      stale.find((one) => one === edited) ??
      stale.find((one) => edited !== undefined && this.#reads(one, edited));
    const source = urgent ?? stale.find((one) => this.#texts.has(one)) ?? stale[0];
    return source === undefined ? undefined : { source, isUrgent: source === urgent };
  }

  /** Analyzes a source, unless its analysis is still true. */
  refresh(source: string): Promise<void> {
    return (this.#running = this.#running.then(async () => {
      if (this.#current.has(source)) return;
      // It is marked first, so that an edit during the analysis makes it stale again.
      this.#current.add(source);
      const earlier = this.#analyses.get(source);
      try {
        const analysis = await analyze(this.requestFor(source), source);
        // While a half-typed file does not parse, nothing is read, but its imports still belong to the CLI.
        const isUnparsed = analysis.diagnostics.some(({ code }) => code === "syntax-error");
        const filesRead = new Set([...analysis.filesRead, ...(isUnparsed ? (earlier?.filesRead ?? []) : [])]);
        this.#analyses.set(source, { ...analysis, filesRead });
      } catch (cause) {
        this.#analyses.delete(source);
        this.#onCrash(source, cause);
      }
    }));
  }

  /** Resolves once the analyses that are under way have ended. */
  whenIdle(): Promise<void> {
    return this.#running;
  }

  /** The analyses of the CLIs that read this file, brought up to date. */
  async analysesOf(file: string): Promise<Analysis[]> {
    const readers = (): string[] => [...this.#findSources().clis].filter((one) => this.#reads(one, file));
    for (const source of readers()) await this.refresh(source);
    // A CLI that was not analyzed yet, or was edited since, may have begun to read it.
    for (const source of this.#staleSources()) {
      if (readers().length > 0) break;
      await this.refresh(source);
      // Other messages are handled in between.
      await setImmediate();
    }
    return this.latestAnalysesOf(file);
  }

  /** The same without waiting, so they may be from before the latest edit. */
  latestAnalysesOf(file: string): Analysis[] {
    return [...this.#analyses].flatMap(([source, analysis]) => (this.#reads(source, file) ? analysis : []));
  }

  /** Whether a CLI reads this file. It answers at once if one did at its latest analysis. */
  async isRead(file: string): Promise<boolean> {
    this.#findSources();
    return this.latestAnalysesOf(file).length > 0 || (await this.analysesOf(file)).length > 0;
  }

  /**
   * The diagnostics of every file that a CLI reads or that has any. A file is undefined while some of its
   * diagnostics come from a stale analysis, since their ranges may be wrong by now.
   */
  diagnostics(): Map<string, FileDiagnostic[] | undefined> {
    const { clis } = this.#findSources();
    const files = new Map<string, FileDiagnostic[] | undefined>();
    const analyses = [...this.#analyses].filter(([source]) => clis.has(source));
    const current = analyses.filter(([source]) => this.#current.has(source));
    for (const [, { filesRead }] of current) for (const file of filesRead) files.set(file, []);
    const found = current.flatMap(([, { diagnostics }]) => diagnostics);
    for (const diagnostic of tidy([...found, ...this.#outputClashes(current)]) as FileDiagnostic[]) {
      if (!files.has(diagnostic.file)) files.set(diagnostic.file, []);
      files.get(diagnostic.file)!.push(diagnostic);
    }
    for (const [source, { diagnostics }] of analyses)
      if (!this.#current.has(source)) for (const { file } of diagnostics) files.set(file, undefined);
    return files;
  }

  /** CLIs of different files that would be written to the same place, which no one analysis can see. */
  #outputClashes(analyses: readonly (readonly [string, Analysis])[]): FileDiagnostic[] {
    return [...new Set(analyses.map(([, { cwd }]) => cwd))].flatMap((cwd) => {
      const within = analyses.filter(([, one]) => one.cwd === cwd).sort(([a], [b]) => (a < b ? -1 : 1));
      return [...checkOutputNames(within.flatMap(([, { jobs }]) => jobs))].map((clash) =>
        placeDiagnostic(this.disk, cwd, within[0]![0], clash),
      );
    });
  }

  #findSources(): Sources {
    if (this.#sources) return this.#sources;
    const openFiles = [...this.#texts.keys()];
    // An editor that was started on a single file names no folder.
    const folders =
      this.#folders.length > 0
        ? this.#folders
        : [...new Set(openFiles.flatMap((file) => packageFolderOf(this.disk, file) ?? []))];
    const sources = findSources(this.disk, folders, this.#settings.paths, openFiles);
    for (const source of this.#analyses.keys()) {
      if (sources.clis.has(source)) continue;
      this.#analyses.delete(source);
      this.#current.delete(source);
    }
    return (this.#sources = sources);
  }

  #staleSources(): string[] {
    return [...this.#findSources().clis].filter((source) => !this.#current.has(source));
  }

  #reads(source: string, file: string): boolean {
    return source === file || !!this.#analyses.get(source)?.filesRead.has(file);
  }
}
