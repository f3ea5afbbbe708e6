/** The sample market, made through the API like any other. */
@NullMarked
package dev.uncross.standalone.demo;

import org.jspecify.annotations.NullMarked;
