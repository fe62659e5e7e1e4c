/** The settings of an installation, and the data folder of one process. */
@NullMarked
package dev.coppice.service.config;

import org.jspecify.annotations.NullMarked;
