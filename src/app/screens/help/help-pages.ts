import { shortcuts } from "../simulate/keys";
import { currentTopic } from "./moved-topics";

export interface HelpPage {
  readonly name: string;
  readonly title: string;
  readonly markdown: string;
}

/** The order of the README's table: using the page, then posing problems, then the numerics. */
const ORDER = [
  "exploring",
  "teaching",
  "writing-lessons",
  "homework",
  "controls",
  "plots",
  "panels",
  "keys",
  "sharing",
  "tank",
  "first-scenario",
  "equations",
  "waves",
  "wider-equations",
  "collisions",
  "accuracy",
  "studies",
  "tables",
  "methods",
  "families",
  "schemes",
  "papers",
  "python",
  "command-line",
  "library",
  "scenarios",
  "data-files",
  "links",
  "limits",
  "performance",
  "architecture",
];

const files = import.meta.glob<string>("../../../../docs/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The keys come from the list that acts on them. */
const keys = [
  "# Keys",
  "",
  "These work on the Simulate screen, unless the control in focus has its own use for the key.",
  "",
  "| key | what it does |",
  "| --- | --- |",
  ...shortcuts.map(({ shown, does }) => `| ${shown} | ${does} |`),
].join("\n");

const rank = (name: string): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

export const helpPages: readonly HelpPage[] = Object.entries({ ...files, "keys.md": keys })
  .map(([path, markdown]) => {
    const name = path.replace(/^.*\/|\.md$/g, "");
    return { name, title: /^# (.*)/.exec(markdown)?.[1] ?? name, markdown };
  })
  .sort((a, b) => rank(a.name) - rank(b.name) || a.name.localeCompare(b.name));

/** The page and section of a topic. Without a topic it is the first page. */
export function placeOf(topic = ""): { page?: HelpPage; section?: string } {
  const [name, section] = currentTopic(topic).split("/");
  return { page: name ? helpPages.find((page) => page.name === name) : helpPages[0], section };
}
