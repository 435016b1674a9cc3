// The page's only way to the server.

import type {
  Answer,
  Assembly,
  Completion,
  Criterion,
  Difference,
  Duplicate,
  Folder,
  Offer,
  PartsRow,
  Problem,
  SearchRequest,
  Status,
  Table,
} from "./types";

/** The server said no, or said nothing. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** The way to the bad value in a query. */
    readonly key: string[] = [],
  ) {
    super(message);
  }
}

export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal(error instanceof Error ? error.message : String(error));
}

async function send(route: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(`api/${route}`, options).catch(() => {
    throw new Refusal("The server does not answer. Is it still running?");
  });
  if (response.ok) return response;
  const { error, key } = (await response.json().catch(() => ({}))) as {
    error?: string;
    key?: string[];
  };
  throw new Refusal(error ?? response.statusText, key);
}

async function get<T>(route: string, options?: RequestInit): Promise<T> {
  return (await (await send(route, options)).json()) as T;
}

const posting = (body: object): RequestInit => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(body),
});

function post<T>(route: string, body: object, signal?: AbortSignal) {
  return get<T>(route, { ...posting(body), signal });
}

const about = (route: string, path: string) =>
  `${route}?path=${encodeURIComponent(path)}`;

export const thumbnailOf = (path: string) => `api/${about("thumbnail", path)}`;
export const modelOf = (path: string, part?: number) =>
  `api/${about("model", path)}${part === undefined ? "" : `&part=${part}`}`;
export const partsCsvOf = (path: string, indented: boolean) =>
  `api/${about("parts", path)}&indented=${indented}&csv=true`;

export const server = {
  status: () => get<Status>("status"),
  criteria: () => get<Criterion[]>("criteria"),
  facets: () => get<Partial<Record<string, Offer[]>>>("facets"),
  problems: () => get<Problem[]>("problems"),
  folders: (path: string) => get<{ folders: Folder[] }>(about("folders", path)),
  scan: () => send("scan", posting({})),
  reveal: (path: string) => send("reveal", posting({ path })),
  export: async (request: SearchRequest) =>
    (await send("export", posting(request))).blob(),
  assembly: (path: string) => get<Assembly>(about("assembly", path)),
  piece: (path: string, piece: string) =>
    get<Assembly>(
      `assembly?${new URLSearchParams({ path, piece }).toString()}`,
    ),
  parts: (path: string, indented: boolean) =>
    get<{ rows: PartsRow[] }>(`${about("parts", path)}&indented=${indented}`),
  diff: (a: string, b: string) =>
    get<Difference>(`diff?${new URLSearchParams({ a, b }).toString()}`),
  duplicates: (parts: boolean) =>
    get<{ groups: { members: Duplicate[] }[] }>(`duplicates?parts=${parts}`),
  model: async (path: string, part?: number) =>
    (
      await send(
        about("model", path) + (part === undefined ? "" : `&part=${part}`),
      )
    ).arrayBuffer(),
  search: (request: SearchRequest, signal?: AbortSignal) =>
    post<Answer>("search", request, signal),
  completions: (text: string, signal: AbortSignal) =>
    get<Completion[]>(
      `completions?${new URLSearchParams({ text }).toString()}`,
      { signal },
    ),
  chooseAnalyser: (name: string, in_use: boolean) =>
    post<unknown>("analysers", { name, in_use }),
  readQuery: (toml: string) => post<{ query: Table }>("query/read", { toml }),
  writeQuery: (query: Table) =>
    post<{ toml: string }>("query/write", { query }),
  upload(files: File[]) {
    const body = new FormData();
    for (const file of files) body.append("file", file);
    return get<{ path: string }>("uploads", { method: "POST", body });
  },
};
