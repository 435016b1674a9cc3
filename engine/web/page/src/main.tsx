import { render } from "preact";
import { App } from "./App";
import { followLibrary } from "./state/library";
import { followSearch } from "./state/results";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/duplicates.css";
import "./styles/forms.css";
import "./styles/parts.css";
import "./styles/results.css";
import "./styles/sketch.css";
import "./styles/text.css";
import "./styles/viewer.css";

void followLibrary();
followSearch();
render(<App />, document.body.appendChild(document.createElement("div")));
