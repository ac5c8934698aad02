import { defineInterface, message } from 'ringbus';
import * as v from 'valibot';

/** It has a schema, so an operator's `ringbus ctl send` is checked too. */
export const Temperature = message('cold.Temperature', v.object({ celsius: v.number() }));
export const TooWarm = message<{ room: string; celsius: number }>('cold.TooWarm');
export const Note = message<{ text: string }>('cold.Note');
export const Acknowledge = message('cold.Acknowledge');

/** Whatever keeps notes. */
export const Journal = defineInterface('cold.Journal', [Note]);
