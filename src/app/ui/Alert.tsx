import type { ReactElement, ReactNode } from "react";

/** Says what went wrong, in the place of what could not be shown. */
export function Alert({ children }: { readonly children: ReactNode }): ReactElement {
  return (
    <p className="field-message" role="alert">
      {children}
    </p>
  );
}
