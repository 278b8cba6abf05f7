import type { JSX } from "preact";
import { Icon, type IconName } from "../icon.js";

interface RowButtonProps {
  name: string;
  icon: IconName;
  title: string;
  onClick?: () => void;
  /** Whether the click goes on to the row, after `onClick`. */
  isHeardByRow?: boolean;
}

/** For a pointer only. The list has a key for each, so that a row is no stop for Tab. */
export function RowButton(props: RowButtonProps): JSX.Element {
  const { name, icon, title, onClick, isHeardByRow } = props;
  const click = (event: MouseEvent): void => {
    if (!isHeardByRow) event.stopPropagation();
    onClick?.();
  };
  return (
    <span class="row-button" data-action={name} title={title} onClick={onClick && click}>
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
