/** What is announced and sent to holders. The words themselves are kept outside the journal. */
@NullMarked
package dev.uncross.shared.message;

import org.jspecify.annotations.NullMarked;
