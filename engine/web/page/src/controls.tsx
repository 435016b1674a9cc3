// The small pieces that every view is made of.

import { LoaderCircle, X, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";

interface ButtonProps {
  label: string;
  onClick: () => void;
  icon?: LucideIcon;
  /** `icon` shows the label only as a tip. */
  look?: "icon" | "quiet" | "primary";
  tip?: string;
  pressed?: boolean;
  disabled?: boolean;
  /** -1 if other keys than Tab do its job. */
  tabIndex?: number;
}

export function Button({ label, icon: Icon, look, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look ?? ""}`}
      title={rest.tip ?? (look === "icon" ? label : undefined)}
      aria-label={label}
      aria-pressed={rest.pressed}
      disabled={rest.disabled}
      tabIndex={rest.tabIndex}
      onClick={(event) => {
        event.stopPropagation();
        rest.onClick();
      }}
    >
      {Icon && <Icon size={15} />}
      {look !== "icon" && <span>{label}</span>}
    </button>
  );
}

type RemoveProps = Pick<ButtonProps, "onClick" | "disabled"> & { what: string };

export function Remove({ what, ...rest }: RemoveProps) {
  return <Button look="icon" icon={X} label={`Remove ${what}`} {...rest} />;
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: (readonly [value: T, text: string])[];
  onChange: (value: T) => void;
}

/** A few options side by side. */
export function Segments<T>(props: ChoiceProps<T>) {
  return (
    <div class="segments" role="group" aria-label={props.label}>
      {props.options.map(([value, text]) => (
        <button
          key={text}
          type="button"
          aria-pressed={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Select(props: ChoiceProps<string> & { class?: string }) {
  return (
    <select
      class={props.class}
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    >
      {props.options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** From 0 to 1. */
export function Slider(props: Omit<ChoiceProps<number>, "options">) {
  return (
    <label class="slider">
      {props.label}
      <input
        type="range"
        max={1}
        step={0.01}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

interface FaceProps {
  /** A spinner if there is none. */
  icon?: LucideIcon;
  heading: string;
  children?: ComponentChildren;
}

/** Fills a view that has nothing else to show, and says why. */
export function Face({ icon: Icon, heading, children }: FaceProps) {
  return (
    <div class="face" role="status">
      {Icon ? <Icon size={34} /> : <LoaderCircle size={34} class="spin" />}
      <h2>{heading}</h2>
      {children}
    </div>
  );
}

export function chooseFiles(accept: string[], take: (files: File[]) => void) {
  const input = document.createElement("input");
  Object.assign(input, { type: "file", multiple: true, accept: accept.join() });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}
