/** Runs a real network: it holds the network's lease, turns what sources see into events, and has a driver install plans. */
@NullMarked
package dev.coppice.controller;

import org.jspecify.annotations.NullMarked;
