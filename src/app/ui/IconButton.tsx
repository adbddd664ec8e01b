import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

interface Props extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Stands beside the icon on a wide screen. */
  readonly caption?: string;
}

export function IconButton({ icon: Icon, label, caption, ...rest }: Props): ReactElement {
  return (
    <button aria-label={label} title={label} {...rest}>
      <Icon />
      {caption && <span className="wide-only">{caption}</span>}
    </button>
  );
}
