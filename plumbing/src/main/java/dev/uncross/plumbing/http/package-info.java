/** What holds for every HTTP request: ids, size limits and a correlation id. */
@NullMarked
package dev.uncross.plumbing.http;

import org.jspecify.annotations.NullMarked;
