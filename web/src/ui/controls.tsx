/** Small controls used all over the page. */
import { useSignal, type Signal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../i18n";

type IconButtonProps = { icon: LucideIcon; label: string } & ButtonHTMLAttributes;

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps) {
  return (
    <button class="icon" title={label} aria-label={label} {...rest}>
      <Icon />
    </button>
  );
}

export function Item({
  icon: Icon,
  label,
  action,
}: {
  icon?: LucideIcon;
  label: string;
  action: () => void;
}) {
  return (
    <button class="item" onClick={action}>
      {Icon && <Icon />} {label}
    </button>
  );
}

interface ChoicesProps<T> {
  label: string;
  options: [value: T, content: ComponentChildren][];
  chosen: T;
  onChoose: (value: T) => void;
}

export function Choices<T>({ label, options, chosen, onChoose }: ChoicesProps<T>) {
  return (
    <div class="choices" role="group" aria-label={label}>
      {options.map(([value, content]) => (
        <button aria-pressed={value === chosen} onClick={() => onChoose(value)}>
          {content}
        </button>
      ))}
    </div>
  );
}

interface MenuProps {
  icon: LucideIcon;
  label: string;
  /** For a menu that something else can open too. */
  isOpen?: Signal<boolean>;
  children: ComponentChildren;
}

/** A button that drops a panel. Choosing an `.item`, Escape, or going elsewhere closes it. */
export function Menu({ icon: Icon, label, isOpen, children }: MenuProps) {
  const ownState = useSignal(false);
  const open = isOpen ?? ownState;
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const closeIfOutside = ({ target }: Event) => {
      if (!root.current?.contains(target as Node)) open.value = false;
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) {
      addEventListener(type, closeIfOutside, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  const close = () => {
    open.value = false;
    root.current?.querySelector("button")?.focus();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Escape") close();
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const items = [...(root.current?.querySelectorAll<HTMLElement>(".item") ?? [])];
    if (!step || items.length === 0) return;
    event.preventDefault();
    items.at((items.indexOf(event.target as HTMLElement) + step) % items.length)?.focus();
  };
  const onClick = ({ target }: Event) => {
    if ((target as Element).closest(".item")) close();
  };
  return (
    <div class="menu" ref={root} onKeyDown={onKeyDown}>
      <button
        aria-label={label}
        title={label}
        aria-expanded={open.value}
        onClick={() => (open.value = !open.value)}
      >
        <Icon /> <span class="wide">{label}</span>
      </button>
      {open.value && (
        <div class="dropped" role="group" aria-label={label} onClick={onClick}>
          {children}
        </div>
      )}
    </div>
  );
}

interface SplitProps {
  direction: "row" | "column";
  /** The first panel's share until the handle is moved, in per cent. */
  initial: number;
  children: [ComponentChildren, ComponentChildren];
}

/** Two panels with a handle between them. Without a second, the first has all the room. */
export function Split({ direction, initial, children: [first, second] }: SplitProps) {
  const moved = useSignal<number | null>(null);
  const share = moved.value ?? initial;
  const root = useRef<HTMLDivElement>(null);
  const resize = (percent: number) => (moved.value = Math.round(Math.min(85, Math.max(15, percent))));
  const onPointerMove = ({ currentTarget, pointerId, x, y }: PointerEvent & { currentTarget: Element }) => {
    const box = root.current?.getBoundingClientRect();
    if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
    resize(100 * (direction === "row" ? (x - box.x) / box.width : (y - box.y) / box.height));
  };
  const steps: Partial<Record<string, number>> = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 };
  return (
    <div class={`split ${second ? direction : "single"}`} ref={root} style={{ "--share": `${share}%` }}>
      {first}
      {second && (
        <div
          role="separator"
          tabIndex={0}
          aria-label={t("resize")}
          aria-orientation={direction === "row" ? "vertical" : "horizontal"}
          aria-valuenow={share}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={onPointerMove}
          onKeyDown={({ key }) => key in steps && resize(share + (steps[key] ?? 0))}
        />
      )}
      {second}
    </div>
  );
}
