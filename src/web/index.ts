// The page of `clap open`, and of dist/web. It has one state, in page/state.ts.
//
// page/ runs on the main thread: the editor, the map and the panels. It computes no cost. worker/
// runs in Web Workers: one is the language server, one holds the compiled study and scores what-if
// plans, and others start for a solve or a run. All read files through `Files`: those added on
// the page, over the server's if there is one.
import "leaflet/dist/leaflet.css";
import "./page/style.css";
import { startPage } from "./page/start.ts";

void startPage();
