import { message, Module } from 'ringbus';
import * as v from 'valibot';

export const Alarm = message('ward.Alarm');
export const GetConfig = message('test.GetConfig').repliesWith(message('test.Config'));

export class Plain extends Module {
  onInit() {
    this.serve(GetConfig, () => this.config);
  }
}

export class Monitor extends Plain {
  static info = { version: '2.10.0' };
  static config = v.object({
    limit: v.optional(v.pipe(v.number(), v.maxValue(250)), 140),
    audible: v.optional(v.boolean()),
    ward: v.optional(v.string()),
  });
}

export class NoModule {}
