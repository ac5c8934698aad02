import { message } from 'ringbus';

export const Alarm = message<{ systemId: string; reason: string }>('ward.Alarm');
