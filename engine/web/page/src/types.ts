// What the server sends. openapi.json is the reference.

import type { Gard } from "./gard/diagram";

export type Value = string | number | boolean | Value[] | Table;
export interface Table {
  [key: string]: Value | undefined;
}
export type Vector = [number, number, number];

export type Kind =
  | { is: "number"; quantity: string }
  | { is: "text" | "attributes" | "switch" | "word" }
  | { is: "choice"; words: string[] }
  | { is: "table"; fields: Field[] }
  | { is: "list"; item: Kind }
  | { is: "either"; kinds: Kind[] };

export interface Field {
  name: string;
  help: string;
  kind: Kind;
  required: boolean;
}

export interface Criterion {
  name: string;
  summary: string;
  kind: Kind;
}

export interface Status {
  revision: string;
  assemblies: number;
  /** The deepest one that holds the whole library. */
  folder: string;
  problems: Record<Severity, number>;
  watching: boolean;
  can_scan: boolean;
  can_reveal: boolean;
  indexing: { total: number | null; done: number; file: string } | null;
  analysers: Analyser[];
  extensions: string[];
  upload_mb: number;
}

export interface Analyser {
  name: string;
  summary: string;
  /** Of the files, such as pictures, that it lets one search by. */
  extensions: string[];
  on_request: boolean;
  in_use: boolean;
  download_bytes: number;
  seconds_each: number;
  activity:
    | { is: "downloading" | "analysing"; done: number; total: number }
    | { is: "failed"; error: string }
    | null;
}

export type Severity = "failed" | "skipped" | "warning";

export interface Problem {
  severity: Severity;
  cause: string;
  advice: string;
  total: number;
  files: Failure[];
}

/** Its path ends in a slash, or for an archive in `!`. */
export interface Folder {
  name: string;
  path: string;
  total: number;
  has_folders: boolean;
}

export type SortKey = "title" | "path" | "parts" | "size";

export interface Offer {
  value: string;
  assemblies: number;
}

export interface SearchRequest {
  query?: Table;
  text?: string;
  reading?: "words";
  within?: Table[];
  only?: string[];
  exclude?: string[];
  folder?: string;
  sort?: string;
  descending?: boolean;
  fold?: boolean;
  offset?: number;
  limit?: number;
}

export interface Finding {
  query: string;
  found: string;
  occurrences?: number[];
  example_occurrences?: number[];
}

export interface Evidence {
  summary: string;
  matches: Finding[];
  [detail: string]: unknown;
}

export interface Hit {
  name: string;
  title: string;
  path: string;
  score: number;
  parts: number;
  size_mm: Vector | null;
  evidence: Partial<Record<string, Evidence>>;
  /** The matches that are folded into this one. */
  versions?: { path: string; is_copy: boolean }[];
}

export interface Failure {
  path: string;
  cause: string;
}

export interface Completion {
  word: string;
  /** All the text, with the word in place. */
  text: string;
  assemblies: number;
}

/** One piece of the text, and its meaning. */
export interface Phrase {
  words: string;
  criterion: string;
  table: Value;
  is_text: boolean;
  /** The whole text without this piece. */
  without: string;
}

/** It respells `words`, or drops `table` from the query, or else drops `words`. */
export interface Suggestion {
  words: string;
  spelling: string | null;
  table: string | null;
  text: string;
  total: number;
}

export interface Answer {
  total: number;
  single_parts: number;
  folded: number;
  undecided: string[];
  results: Hit[];
  emptied_by: string | null;
  query: Table;
  phrases: Phrase[];
  ignored: string[];
  hint: string | null;
  suggestions: Suggestion[];
  unread: Failure[];
  unread_total: number;
}

export interface HoleGroup {
  count: number;
  diameter_mm: number;
  circle_mm: number | null;
}

export interface Part {
  name: string;
  /** What follows the # in `file#name`. */
  piece: string;
  file: string | null;
  quantity: number;
  category: string;
  type: string | null;
  role: string | null;
  nominal_size: string | null;
  holes: HoleGroup[];
  material: string | null;
  number: string | null;
  mass_kg: number | null;
  size_mm: Vector | null;
  sides_mm: Vector | null;
}

export interface SubAssembly {
  name: string;
  /** As a part's. Copies of one product share it. */
  piece: string;
  occurrence_name: string | null;
  parent: number | null;
}

export interface Occurrence {
  part: number;
  name: string | null;
  parent: number | null;
  unit: number | null;
  centre_mm: Vector | null;
  centre_of_mass_mm: Vector | null;
  placement: { axes: [Vector, Vector, Vector]; origin: Vector };
}

export interface Joint {
  a: number | null;
  b: number | null;
  type: string;
  axis: Vector | null;
  point_mm: Vector | null;
  confidence: number | null;
  reason: string | null;
}

/** Its other keys are its figures, such as `ratio`. */
export interface Mechanism {
  type: string;
  occurrences: number[];
  [figure: string]: string | number | number[];
}

export interface Pattern {
  type: string;
  members: number[];
  centre_mm: Vector | null;
  axis: Vector | null;
  radius_mm: number | null;
  step_mm: number | null;
}

export interface Assembly {
  name: string;
  designer: string | null;
  standard: string | null;
  size_mm: Vector | null;
  mass_kg: number | null;
  centre_of_mass_mm: Vector | null;
  centre_of_mass_by: "mass" | "volume" | "area" | null;
  part_count: number;
  fastener_count: number;
  warnings: string[];
  parts: Part[];
  sub_assemblies: SubAssembly[];
  occurrences: Occurrence[];
  mates: { a: number; b: number; types: string[] }[];
  joints: Joint[];
  mechanisms: Mechanism[];
  patterns: Pattern[];
  gard: Gard;
  /** By analyser. */
  facts: Record<string, { values: Record<string, number | string> }>;
}

/** A line of a parts list. Its mass is that of one copy. */
export interface PartsRow {
  level: number;
  name: string;
  quantity: number;
  number: string | null;
  type: string | null;
  nominal_size: string | null;
  sides_mm: Vector | null;
  material: string | null;
  mass_kg: number | null;
  piece: string;
  /** Null for a sub-assembly. */
  part: number | null;
}

export type Fate = "changed" | "moved" | "added" | "removed";

/** A placed part that differs, with its index on each side that has it. */
export interface Differing {
  name: string;
  from: string | null;
  a: number | null;
  b: number | null;
  how: string;
}

export interface Difference extends Record<Fate, Differing[]> {
  summary: string;
  unchanged: number;
}

/** One of a group of duplicates, and what it is to the group's first. */
export interface Duplicate {
  name: string;
  path: string;
  equal: boolean;
  mirrored: boolean;
  scale: number;
  difference: string;
  copy_of: number;
}
