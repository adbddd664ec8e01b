import { Component, Suspense, type ReactNode } from "react";
import { causeOf } from "../../worker/worker-answer";
import { Alert } from "./Alert";

interface Props {
  /** What is lost if the children fail, as the subject of a sentence. */
  readonly what: string;
  /** Shown while the children load. */
  readonly fallback?: ReactNode;
  readonly children: ReactNode;
}

/**
 * Waits for lazily loaded children. If they fail, it shows a message in their place, so that the page and the
 * user's scenario survive.
 */
export class ErrorBoundary extends Component<Props, { cause?: string }> {
  override state: { cause?: string } = {};

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: causeOf(error) };
  }

  override render(): ReactNode {
    if (this.state.cause === undefined)
      return <Suspense fallback={this.props.fallback}>{this.props.children}</Suspense>;
    return (
      <Alert>
        {this.props.what} could not be shown ({this.state.cause}). Your scenario is kept. Check the
        connection, and reload the page.
      </Alert>
    );
  }
}
