import {
  context,
  propagation,
  type ProxyTracerProvider,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  type TextMapGetter,
  trace,
} from '@opentelemetry/api';
import { type Delivery, type Flow, recordError, type Tap } from 'ringbus/extend';
import { whenDone } from '../when-done.js';

/** A context may have come from another node, in any shape. */
const stringsOnly: TextMapGetter<unknown> = {
  keys: (carrier) => Object.keys(carrier ?? {}),
  get(carrier, key) {
    const value = (carrier as Record<string, unknown> | undefined)?.[key];
    return typeof value === 'string' ? value : undefined;
  },
};

/** Without a propagator, which every SDK registers, a context cannot follow a message. */
export function hasSdk(): boolean {
  return propagation.fields().length > 0;
}

export function spanTap(): Tap {
  return {
    // A service acts for many callers, so what it sends later would be put down to whichever came first.
    follow: (flow) =>
      flow.to === undefined || flow.type.startsWith('ringbus.')
        ? undefined
        : { skip: 0, around: (delivery, handle) => inSpan(flow, delivery, handle) },
    context() {
      const carrier = {};
      propagation.inject(context.active(), carrier);
      return Object.keys(carrier).length > 0 ? carrier : undefined;
    },
  };
}

/** Exports what this thread's SDK has buffered. The API has no call for that, but the SDK's providers do. */
export async function flush(): Promise<void> {
  const provider = (trace.getTracerProvider() as ProxyTracerProvider).getDelegate();
  await (provider as { forceFlush?(): Promise<void> }).forceFlush?.();
}

function inSpan({ type, from, to }: Flow, delivery: Delivery, handle: () => unknown): unknown {
  // A reply has no handler: the code that awaits it goes on in its own span.
  if (delivery.kind === 'reply') return handle();
  const parent = propagation.extract(ROOT_CONTEXT, delivery.context, stringsOnly);
  const attributes = {
    'messaging.system': 'ringbus',
    'messaging.operation.name': 'process',
    'messaging.operation.type': 'process',
    'messaging.destination.name': type,
    'ringbus.kind': delivery.kind,
    'ringbus.from': from,
    'ringbus.to': to,
  };
  const span = trace
    .getTracer('ringbus')
    .startSpan(`process ${type}`, { kind: SpanKind.CONSUMER, attributes }, parent);
  return whenDone(
    () => context.with(trace.setSpan(parent, span), handle),
    (failure) => {
      if (failure || delivery.rejection() !== undefined)
        markFailed(span, failure ? failure.error : delivery.rejection());
      span.end();
    },
  );
}

function markFailed(span: Span, error: unknown): void {
  const { name, message, stack } = recordError(error);
  span.recordException({ name, message, stack });
  span.setAttribute('error.type', name).setStatus({ code: SpanStatusCode.ERROR, message });
}
