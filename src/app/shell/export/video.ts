import {
  BufferTarget,
  CanvasSource,
  Mp4OutputFormat,
  Output,
  QUALITY_HIGH,
  WebMOutputFormat,
  getFirstEncodableVideoCodec,
} from "mediabunny";
import { InputError } from "../../../core/errors";
import { variablesOf } from "../../../core/scenario/variable-names";
import type { ShownRun } from "../../state/run/run-store";
import { unitsOf } from "../../state/run/run-units";
import { shownCurve } from "../../state/run/shown-curve";
import type { Viewport } from "../../screens/simulate/wave/viewport";
import { waveTraces } from "../../screens/simulate/wave/wave-figure";
import { paintVideoFrame } from "./video-frame";

const SIZE = { width: 1280, height: 720 };
const FRAME_RATE = 30;

/** Every frame of a run, drawn and encoded one by one, so none is dropped however slow the machine. */
export async function renderVideo(
  run: ShownRun,
  viewport: Viewport,
  onProgress: (fraction: number) => void,
): Promise<{ video: Blob; extension: string }> {
  const codec = await getFirstEncodableVideoCodec(["avc", "vp8", "vp9"], SIZE);
  if (!codec)
    throw new InputError(
      "This browser has no video encoder. Try Chrome, Edge or Safari, on an https address.",
    );
  const format = codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat();
  const canvas = Object.assign(document.createElement("canvas"), SIZE);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("there is no canvas to draw on");
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  await output.start();
  for (const [n, { t }] of run.frames.entries()) {
    paintVideoFrame(
      context,
      waveTraces(run, t, viewport),
      viewport,
      shownCurve(run),
      `${variablesOf(run.scenario).t} = ${t.toFixed(Math.max(0, 3 - Math.floor(Math.log10(run.info.duration))))} ${unitsOf(run).t ?? ""}`,
      unitsOf(run),
    );
    await source.add(n / FRAME_RATE, 1 / FRAME_RATE);
    onProgress((n + 1) / run.frames.length);
  }
  await output.finalize();
  return {
    video: new Blob([output.target.buffer ?? ""], { type: format.mimeType }),
    extension: format.fileExtension,
  };
}
