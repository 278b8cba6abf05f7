import { registerVersion } from "firebase/app";
import "../built/firebase.js";
import { collect, PASSWORD, report } from "./support.js";

collect();
// Firebase warns of a name with a space, and quotes it.
registerVersion(`password=${PASSWORD} app`, "1");
report();
