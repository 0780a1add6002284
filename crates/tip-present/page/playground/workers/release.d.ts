// What `cargo xtask playground` puts before offline.js.

declare const RELEASE: string;
declare const FILES: string[];
