// What a user's setup file does, with an exporter that appends each span to the file in SPANS_FILE.
import { appendFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

const exporter = {
  export(spans, done) {
    const lines = spans.map((span) => {
      const { name, kind, attributes, status, events, duration } = span;
      const { traceId, spanId } = span.spanContext();
      const parentId = span.parentSpanContext?.spanId;
      const record = {
        name,
        kind,
        attributes,
        status,
        events,
        duration,
        traceId,
        spanId,
        parentId,
        threadId,
      };
      return `${JSON.stringify(record)}\n`;
    });
    appendFileSync(process.env.SPANS_FILE, lines.join(''));
    done({ code: 0 });
  },
  shutdown: async () => {},
};

// Nothing is exported unless the thread is flushed before it ends.
const processor = new BatchSpanProcessor(exporter, { scheduledDelayMillis: 3_600_000 });
new NodeTracerProvider({ spanProcessors: [processor] }).register();
