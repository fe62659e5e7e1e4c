package dev.coppice.event;

import dev.coppice.text.InputException;

/** An event that breaks the contract, and has changed nothing. The message names the field and the cause. */
public final class RejectedEventException extends InputException {
    private static final long serialVersionUID = 1;

    public RejectedEventException(String message) {
        super(message);
    }
}
