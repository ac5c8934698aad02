import { message } from 'ringbus';

export const FileFound = message<{ path: string }>('words.FileFound');
export const LargeFileFound = message<{ path: string }>('words.LargeFileFound');
export const ScanFinished = message<{ files: number }>('words.ScanFinished');
export const Counted = message<{ path: string; words: number }>('words.Counted');
export const Unreadable = message<{ path: string; reason: string }>('words.Unreadable');
