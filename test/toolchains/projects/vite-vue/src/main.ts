import { createApp } from "vue";
import Checkout from "./shop/Checkout.vue";

createApp(Checkout).mount("#app");
