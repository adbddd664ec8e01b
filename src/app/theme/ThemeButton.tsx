import { Moon, Sun } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../fields/IconButton";
import { chooseTheme, useTheme } from "./theme-store";

export function ThemeButton(): ReactElement {
  const other = useTheme((state) => (state.theme === "dark" ? "light" : "dark"));
  return (
    <IconButton
      icon={other === "dark" ? Moon : Sun}
      label={`Use the ${other} theme`}
      onClick={() => chooseTheme(other)}
    />
  );
}
