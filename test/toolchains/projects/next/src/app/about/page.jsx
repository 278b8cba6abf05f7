import { getLogger } from "logtree";

export default function About() {
  getLogger(import.meta).warning("about page");
  return <p>About</p>;
}
