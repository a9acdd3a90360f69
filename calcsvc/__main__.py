from calcsvc.cli import main

main()
