import { message } from 'ringbus';

export const Said = message<{ name: string; text: string }>('chat.Said');
export const Joined = message<{ name: string }>('chat.Joined');
export const Left = message<{ name: string }>('chat.Left');
