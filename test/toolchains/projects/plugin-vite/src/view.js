export const h = (tag, _, child) => `${tag}:${child}`;

export async function view(report) {
  report(<p>{await "from JSX"}</p>);
}
