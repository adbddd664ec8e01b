import { TriangleAlert, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

interface Props extends ComponentProps<"p"> {
  readonly icon?: LucideIcon;
  readonly look?: "refused" | "done" | "boxed";
  readonly text: string;
}

/** A line of text after an icon, by default a warning's. Its children, such as a button, follow the text. */
export function Notice({
  icon: Icon = TriangleAlert,
  look,
  text,
  children,
  ...rest
}: Props): ReactElement {
  return (
    <p className={look ? `notice ${look}` : "notice"} {...rest}>
      <Icon />
      <span>{text}</span>
      {children}
    </p>
  );
}
