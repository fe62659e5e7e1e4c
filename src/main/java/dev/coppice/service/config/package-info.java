/** The data folder and the log of one process. */
@NullMarked
package dev.coppice.service.config;

import org.jspecify.annotations.NullMarked;
