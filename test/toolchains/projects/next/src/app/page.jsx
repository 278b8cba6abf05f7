import { getLogger, scope } from "logtree";
import { Checkout } from "../shop/Checkout.jsx";

export default function Home() {
  scope("render", () => getLogger(import.meta).warning("home page"));
  return <Checkout />;
}
