import type { JSX } from "preact";

const PATHS = {
  clear: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM4.2 4.2l7.6 7.6",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  resume: "M5 3.2v9.6L12.5 8z",
  export: "M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10",
  import: "M8 11V3M4.8 5.8 8 2.6l3.2 3.2M3 13.5h10",
  options: "M2.5 5h11M2.5 11h11M6 3v4M10.5 9v4",
  close: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  closed: "M6.5 4.5 10 8l-3.5 3.5",
  open: "M4.5 6.5 8 10l3.5-3.5",
  collapsed: "M6.2 5v6L10.8 8z",
  expanded: "M5 6.2h6L8 10.8z",
  error: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM6 6l4 4M10 6l-4 4",
  warning: "M8 2.7 2.2 13h11.6zM8 6.5v3M8 11.2v.1",
  pass: "M3.5 8.5l3 3 6-7",
  maybe: "M5.8 6a2.2 2.2 0 1 1 3.4 1.9C8.4 8.4 8 8.8 8 9.8M8 12.3v.1",
  tree: "M2.5 3.5h7M4.5 3.5v9h3M4.5 8h3M10 8h3.5M10 12.5h3.5",
  dots: "M3.5 7.7v.6M8 7.7v.6M12.5 7.7v.6",
  skip: "M4.5 8h7",
  handler: "M2.5 8h7M7 5.2 9.8 8 7 10.8M10 3h3.5v10H10",
  filter: "M2.5 3.5h11L9.3 8.5v4l-2.6-1v-3z",
  barrier: "M3 3.5h10M8 13V6.5M5.3 9 8 6.3 10.7 9",
  more: "M8 3.4v.6M8 7.7v.6M8 12v.6",
  up: "M8 13V3.5M4.3 7 8 3.3 11.7 7",
  down: "M8 3v9.5M4.3 9 8 12.7 11.7 9",
  wrap: "M2.5 4h11M2.5 8h9a2 2 0 0 1 0 4H8M9.5 10.3 7.8 12l1.7 1.7M2.5 12H5",
  context: "M2.5 8h11M5.8 4.7 8 2.5l2.2 2.2M5.8 11.3 8 13.5l2.2-2.2",
  rewind: "M7.5 4.5 3 8l4.5 3.5zM13 4.5 8.5 8l4.5 3.5z",
  timer: "M8 3.5a5 5 0 1 0 0 10 5 5 0 0 0 0-10zM8 6v2.7l1.7 1M6.5 1.7h3",
};

export type IconName = keyof typeof PATHS;

/** Without a label it is decoration beside a text that says the same. */
export function Icon({ name, label }: { name: IconName; label?: string }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" role={label ? "img" : undefined} aria-hidden={!label}>
      {label && <title>{label}</title>}
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  isPressed?: boolean;
}

export function IconButton({ icon, label, onClick, isPressed }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
