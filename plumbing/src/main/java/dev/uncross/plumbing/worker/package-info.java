/** Background work that retries for ever, and says so in the service's health. */
@NullMarked
package dev.uncross.plumbing.worker;

import org.jspecify.annotations.NullMarked;
