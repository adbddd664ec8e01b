import { Moon, Sun } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../ui/IconButton";
import { chooseTheme, useTheme } from "../state/view/theme-store";

export function ThemeButton(): ReactElement {
  const other = useTheme((state) => (state.theme === "dark" ? "light" : "dark"));
  return (
    <IconButton
      icon={other === "dark" ? Moon : Sun}
      label={`Use the ${other} theme`}
      className="theme-button"
      onClick={() => chooseTheme(other)}
    />
  );
}
