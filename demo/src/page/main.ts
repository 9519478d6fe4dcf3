// The playground's entry point.

import "prosemirror-view/style/prosemirror.css";
import "regraft/prosemirror.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/workbench.css";
import "./styles/fragment.css";
import "./styles/together.css";
import { startRoom } from "../together/room.ts";
import { byId } from "./dom.ts";
import { Workbench } from "./workbench.ts";

new Workbench();
if (/Mac/.test(navigator.platform)) byId("modifier").textContent = "⌘";
startRoom();
