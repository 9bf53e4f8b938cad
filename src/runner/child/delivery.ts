// The states of the shared cell on which the main thread waits for the relay to deliver an event.
export const WAITING = 0;
export const DELIVERED = 1;
/** The relay has ended, so nothing may wait for it again. */
export const RELAY_GONE = 2;
