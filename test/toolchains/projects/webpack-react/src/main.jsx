import { createRoot } from "react-dom/client";
import { Checkout } from "./shop/Checkout.jsx";

createRoot(document.getElementById("app")).render(<Checkout />);
