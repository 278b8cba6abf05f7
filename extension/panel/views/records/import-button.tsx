import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { useStores } from "../context.js";
import { IconButton } from "../icon.js";

export function ImportButton({ hasText }: { hasText?: boolean }): JSX.Element {
  const { fileOpener } = useStores();
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => input.current?.click();
  const onChange = (chooser: HTMLInputElement): void => {
    void fileOpener.open([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  return (
    <>
      {hasText ? (
        <button type="button" onClick={choose}>
          Open a log file
        </button>
      ) : (
        <IconButton icon="import" label="Open a log file" onClick={choose} />
      )}
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => onChange(currentTarget)}
      />
    </>
  );
}
