package dev.coppice.plugin;

import dev.coppice.text.InputException;

/** A plug-in has failed at what the user asked of it. The message names it. */
public final class PluginException extends InputException {
    private static final long serialVersionUID = 1;

    public PluginException(String message, Throwable cause) {
        super(message, cause);
    }
}
