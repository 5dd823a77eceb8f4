export { $after, $item, $seek } from "../array/iteration.js";
