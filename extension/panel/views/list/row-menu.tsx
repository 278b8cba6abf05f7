import type { JSX } from "preact";
import { Icon, type IconName } from "../icon.js";

interface RowButtonProps {
  name: string;
  icon: IconName;
  title: string;
  onClick?: () => void;
}

/** For a pointer only: a row of a list may hold no control, so the list has a key for each. */
export function RowButton({ name, icon, title, onClick }: RowButtonProps): JSX.Element {
  return (
    <span
      class="row-button"
      data-action={name}
      title={title}
      onClick={onClick && ((event) => (event.stopPropagation(), onClick()))}
    >
      <Icon name={icon} />
    </span>
  );
}

/** The list around it hears the click. */
export const RowMenuButton = (): JSX.Element => (
  <RowButton name="menu" icon="more" title="Actions" />
);

export const isOnMenuButton = ({ target }: Event): boolean =>
  !!(target as Element).closest('[data-action="menu"]');

export const isMenuKey = ({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  !(ctrlKey || metaKey || altKey) &&
  (key === "m" || key === "ContextMenu" || (key === "F10" && shiftKey));
