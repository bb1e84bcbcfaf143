format: jb-book
root: book/welcome
parts:
  - chapters:
      - file: book/laboratory
      - file: book/my-work
  - caption: The model
    numbered: 1
    chapters:
      - file: book/01-a-rumour-in-a-room
      - file: book/02-one-model-for-many
      - file: book/03-small-groups
  - caption: The theorems
    numbered: 1
    chapters:
      - file: book/04-changing-the-clock
      - file: book/05-how-many-never-hear
      - file: book/06-fluctuations
      - file: book/07-the-covariance
  - caption: The examples
    numbered: 1
    chapters:
      - file: book/08-between-the-classics
      - file: book/09-hayes
      - file: book/10-hesitant-spreaders
      - file: book/11-stubborn-spreaders
      - file: book/12-pearce-and-kawachi
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: book/13-dying-at-birth
  - caption: The proofs in full
    numbered: 1
    chapters:
      - file: book/14-proving-the-limit
      - file: book/15-proving-the-bell
  - caption: Your turn
    numbered: 1
    chapters:
      - file: book/16-rules-of-your-own
      - file: book/17-who-knows-whom
      - file: book/18-going-round
      - file: book/19-is-it-true
  - caption: The end
    chapters:
      - file: book/one-last-puzzle
  - caption: In the classroom
    chapters:
      - file: book/the-game
      - file: book/score-sheet
  - caption: For lecturers
    chapters:
      - file: book/lecturers-guide
      - file: book/lecture-plans
      - file: book/how-many-games
      - file: book/homework
      - file: book/sample-project
      - file: book/class-at-a-glance
  - caption: Reference
    chapters:
      - file: book/the-paper
      - file: book/notation
      - file: book/api
      - file: book/bibliography
