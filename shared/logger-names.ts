/** The root's name wherever one is shown; `""` also addresses it. */
export const ROOT = "root";

export function parentName(name: string): string | undefined {
  return name === ROOT ? undefined : name.slice(0, Math.max(0, name.lastIndexOf("."))) || ROOT;
}

/** Whether `name` is `ancestor` or lies below it. */
export function isWithin(name: string, ancestor: string): boolean {
  return ancestor === ROOT || name === ancestor || name.startsWith(`${ancestor}.`);
}

/** `/src/shop/cart.ts` and `/src/shop/cart/index.ts` are both `shop.cart`. */
export function nameFromPath(path: string): string {
  return path
    .replace(/^.*\/(src|node_modules)\/|\.\w+$/g, "")
    .replace(/\/index$/, "")
    .split("/")
    .filter(Boolean)
    .join(".");
}
