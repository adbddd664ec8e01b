import type { ReactElement } from "react";
import type { MethodSpec } from "../../../../core/scenario/schema";
import { resolvedOptions } from "../../../state/edits/method-edits";
import { LabelledNumber, unlessEmpty } from "../../../ui/NumberField";
import { counts, OptionMenu, type Menu, type OptionProps } from "./OptionMenu";

/** The entry of a menu that stands for a share, which is then typed. */
const SHARE = "share";

const spaceMenus: Partial<Record<keyof MethodSpec, Menu>> = {
  kernel: {
    label: "Kernel",
    choices: [
      ["multiquadric", "Multiquadric"],
      ["gaussian", "Gaussian"],
      ["thin-plate", "Thin-plate"],
    ],
    resets: { shape: undefined },
  },
  points: {
    label: "Collocation points",
    choices: [
      ["legendre", "Legendre"],
      ["chebyshev", "Chebyshev"],
    ],
  },
  degree: { label: "Degree", choices: counts(2, 3, 4, 5, 6, 7, 8, 9) },
  test: {
    label: "Test",
    choices: [
      ["collocation", "Collocation"],
      ["galerkin", "Galerkin"],
      ["petrov-galerkin", "Petrov-Galerkin"],
      ["lumped", "Lumped Galerkin"],
      ["subdomain", "Subdomain"],
    ],
  },
  collocate: {
    label: "Collocation points",
    choices: [
      ["midpoints", "Midpoints"],
      ["knots", "Knots"],
    ],
  },
  lumped: {
    label: "Nonlinear coefficient",
    choices: [
      [false, "At every point"],
      [true, "Lumped on each element"],
    ],
  },
  basis: {
    label: "Basis",
    choices: [
      ["polynomial", "Polynomial"],
      ["trigonometric", "Trigonometric"],
      ["exponential", "Exponential"],
    ],
  },
  order: { label: "Order", choices: counts(2, 4, 6, 8) },
  compact: {
    label: "Stencil",
    choices: [
      [false, "Explicit"],
      [true, "Compact"],
    ],
  },
  dealias: {
    label: "Products",
    choices: [
      [true, "Dealiased"],
      [false, "On the grid itself"],
      [SHARE, "With only a share of the modes"],
    ],
  },
};

/** A control for each option of the method's discretisation in space. */
export function SpaceControls({ scenario, onChange }: OptionProps): ReactElement {
  const options = resolvedOptions(scenario);
  const { dealias } = scenario.method;
  const hasShare = dealias !== undefined && typeof dealias !== "boolean";
  const resolved: Partial<Record<string, unknown>> = {
    ...options,
    ...(hasShare && "dealias" in options && { dealias: SHARE }),
  };

  const changeFor = (key: string, choice: unknown): Partial<MethodSpec> => {
    if (key === "dealias" && choice === SHARE) return { dealias: "2/3" };
    // There is no compact difference of order 2.
    if (key === "compact" && choice && options.order === 2) return { compact: true, order: 4 };
    return { [key]: choice };
  };

  const numberFor = (
    key: "shape" | "penalty" | "tension" | "dealias",
    label: string,
    placeholder = String(resolved[key]),
  ): ReactElement | undefined => {
    const value = scenario.method[key];
    return key in resolved && resolved.kernel !== "thin-plate" && typeof value !== "boolean" ? (
      <LabelledNumber
        label={label}
        field={`method.${key}`}
        placeholder={placeholder}
        value={value}
        onChange={(typed) => onChange({ [key]: unlessEmpty(typed) })}
      />
    ) : undefined;
  };

  return (
    <>
      {Object.entries(spaceMenus).map(
        ([key, menu]) =>
          key in resolved && (
            <OptionMenu
              key={key}
              {...menu}
              scenario={scenario}
              value={resolved[key]}
              changeFor={(choice) => changeFor(key, choice)}
              onChange={onChange}
            />
          ),
      )}
      {hasShare && numberFor("dealias", "Share of modes kept", "")}
      {numberFor("tension", "Tension")}
      {numberFor("shape", "Shape", "automatic")}
      {numberFor("penalty", "Penalty")}
    </>
  );
}
