import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useStores } from "../context.js";

/** Opens files that are dropped anywhere on its parent. Dragged text is left to the browser. */
export function DropZone(): JSX.Element {
  const { fileOpener } = useStores();
  const cover = useRef<HTMLDivElement>(null);
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const panel = cover.current?.parentElement;
    const onDrag = (event: DragEvent): void => {
      const { dataTransfer, type, target } = event;
      if (!dataTransfer?.types.includes("Files")) return;
      // The browser would go to the file, and a page around the panel might upload it.
      event.preventDefault();
      event.stopPropagation();
      dataTransfer.dropEffect = "copy";
      // Once it is up, the cover is the only element that a drag can leave.
      if (type !== "dragleave" || target === cover.current)
        setOver(type === "dragenter" || type === "dragover");
      if (type === "drop") void fileOpener.open([...dataTransfer.files]);
    };
    const types = ["dragenter", "dragover", "dragleave", "drop"] as const;
    for (const type of types) panel?.addEventListener(type, onDrag);
    return () => types.forEach((type) => panel?.removeEventListener(type, onDrag));
  }, [fileOpener]);
  // A drag that ends unannounced must not leave the cover up, and no pointer moves during one.
  return (
    <div ref={cover} class="drop-zone" hidden={!isOver} onPointerMove={() => setOver(false)}>
      <p>Drop a log file to open it</p>
    </div>
  );
}
