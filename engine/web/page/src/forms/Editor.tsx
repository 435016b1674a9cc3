// Forms from schemas. Nothing here knows any criterion.

import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Remove, Segments, Select } from "../controls";
import { asList, asTable, asText, isTable, withKey } from "../tables";
import type { Field, Kind, Value } from "../types";
import { title } from "../words";
import {
  AttributesEditor,
  NumberEditor,
  TextEditor,
  TextInput,
  type Edited,
} from "./values";

/** A table with more keys shows only the usual ones until others are added. */
const MOST_SHOWN = 7;
const USUAL = "type name material designer parts count members".split(" ");

type Props<K = Kind> = Edited & { kind: K };

export function Editor({ kind, ...edited }: Props) {
  const { name, value, onChange } = edited;
  switch (kind.is) {
    case "number":
      return <NumberEditor {...edited} quantity={kind.quantity} />;
    case "text":
      return <TextEditor {...edited} />;
    case "word":
      return <TextInput {...edited} label={title(name)} />;
    case "attributes":
      return <AttributesEditor {...edited} />;
    case "switch":
      return (
        <Segments<Value | undefined>
          {...{ label: title(name), value, onChange }}
          options={[
            [undefined, "Not set"],
            [true, "Yes"],
            [false, "No"],
          ]}
        />
      );
    case "choice": {
      const words = new Set(["", ...kind.words, asText(value)]);
      return (
        <Select
          label={title(name)}
          value={asText(value)}
          options={[...words].map((word) => [word, word || "not set"])}
          onChange={onChange}
        />
      );
    }
    case "table":
      return <TableForm {...{ value, onChange }} fields={kind.fields} />;
    case "list":
      return <ListEditor {...edited} kind={kind.item} />;
    case "either":
      return <EitherEditor {...edited} kind={kind.kinds} />;
  }
}

export function TableForm(props: Omit<Edited, "name"> & { fields: Field[] }) {
  const { fields, onChange } = props;
  const table = asTable(props.value);
  const [added, setAdded] = useState<string[]>([]);
  const isFixed = (field: Field) =>
    fields.length <= MOST_SHOWN || field.required || USUAL.includes(field.name);
  const isShown = (field: Field) =>
    isFixed(field) || field.name in table || added.includes(field.name);
  const others = fields.filter((field) => !isShown(field));
  const shown = fields.filter(isShown);
  shown.sort((a, b) => Number(isFixed(b)) - Number(isFixed(a)));
  const remove = (name: string) => {
    setAdded(added.filter((other) => other !== name));
    onChange(withKey(table, name));
  };
  return (
    <div class="table-form">
      {shown.map((field) => (
        <div
          key={field.name}
          class={`field ${isWide(field.kind) ? "wide" : ""}`}
        >
          <span class="label" title={field.help}>
            {title(field.name)}
          </span>
          <Editor
            name={field.name}
            kind={field.kind}
            value={table[field.name]}
            onChange={(value) => onChange(withKey(table, field.name, value))}
          />
          {!isFixed(field) && (
            <Remove what={field.name} onClick={() => remove(field.name)} />
          )}
        </div>
      ))}
      {others.length > 0 && (
        <Select
          key={others.length}
          class="adder"
          label="Add a condition"
          value=""
          options={[
            ["", "+ Add a condition"],
            ...others.map(
              ({ name, help }) => [name, `${title(name)} — ${help}`] as const,
            ),
          ]}
          onChange={(name) => setAdded([...added, name])}
        />
      )}
    </div>
  );
}

/** Whether it needs the whole width, under its label. */
function isWide(kind: Kind): boolean {
  if (kind.is === "either") return kind.kinds.some(isWide);
  if (kind.is === "list") return isWide(kind.item);
  return kind.is === "table" || kind.is === "attributes";
}

/** There is always one entry to fill in. */
function ListEditor({ name, kind, value, onChange }: Props) {
  const blank = kind.is === "table" ? {} : "";
  const items = asList(value).length > 0 ? asList(value) : [blank];
  return (
    <div class={`list ${isWide(kind) ? "of-tables" : ""}`}>
      {items.map((item, n) => (
        <div key={n} class="item" role="group" aria-label={`Entry ${n + 1}`}>
          <Editor
            {...{ name, kind }}
            value={item}
            onChange={(changed) => onChange(items.with(n, changed ?? blank))}
          />
          {items.length > 1 && (
            <Remove
              what={`entry ${n + 1}`}
              onClick={() => onChange(items.toSpliced(n, 1))}
            />
          )}
        </div>
      ))}
      <Button
        look="quiet"
        icon={Plus}
        label={kind.is === "table" ? "Add another" : `Add to ${name}`}
        onClick={() => onChange([...items, blank])}
      />
    </div>
  );
}

const KIND_NAMES: Partial<Record<Kind["is"], string>> = {
  choice: "Named",
  list: "Several",
  table: "In detail",
};

function fits(kind: Kind, value: Value): boolean {
  if (kind.is === "list" || Array.isArray(value)) {
    return kind.is === "list" && Array.isArray(value);
  }
  const keys = Object.keys(asTable(value));
  if (kind.is === "table") {
    return kind.fields.some(({ name }) => keys.includes(name));
  }
  if (kind.is === "switch") return typeof value === "boolean";
  if (kind.is === "choice") return /^[a-z]/i.test(asText(value));
  return kind.is !== "word" || !isTable(value);
}

function EitherEditor({ kind: kinds, ...edited }: Props<Kind[]>) {
  const { value, onChange } = edited;
  const [picked, pick] = useState(kinds[0]);
  // A number takes any table, so a table that knows the keys comes first.
  const tables = kinds.filter((kind) => kind.is === "table");
  const kind =
    [...tables, picked, ...kinds].find(
      (kind) => kind && value !== undefined && fits(kind, value),
    ) ?? picked;
  return (
    <div class="either">
      <Segments
        label={`Form of ${edited.name}`}
        value={kind}
        options={kinds.map((one) => [one, KIND_NAMES[one.is] ?? title(one.is)])}
        onChange={(other) => {
          pick(other);
          onChange(undefined);
        }}
      />
      {kind && <Editor {...edited} kind={kind} />}
    </div>
  );
}
