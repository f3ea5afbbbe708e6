/** Publishing announcements, adding to them and withdrawing them. */
@NullMarked
package dev.uncross.command.message.announcement;

import org.jspecify.annotations.NullMarked;
